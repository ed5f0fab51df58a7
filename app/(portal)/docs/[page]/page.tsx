import type { Metadata } from "next";
import type { ReactNode } from "react";
import { GuidePage } from "@/components/docs/guide-page";
import { findGuide } from "@/lib/guides/guide";

interface Props {
  params: Promise<{ page: string }>;
  searchParams: Promise<{ client?: unknown }>;
}

export async function generateMetadata({ params }: Props): Promise<Metadata> {
  return { title: findGuide((await params).page)?.title };
}

export default async function Page({ params, searchParams }: Props): Promise<ReactNode> {
  return <GuidePage name={(await params).page} client={(await searchParams).client} />;
}
